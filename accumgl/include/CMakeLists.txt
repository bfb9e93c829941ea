# accumgl::accumgl is the header and its compiled implementation.
# accumgl::everywhere is accumgl_everywhere.c, which ports a program with no edit.
cmake_minimum_required(VERSION 3.15...3.30)

file(STRINGS accumgl.h version REGEX "^#define ACCUMGL_VERSION_")
string(REGEX MATCHALL "[0-9]+" version "${version}")
list(JOIN version . version)
project(accumgl VERSION ${version} LANGUAGES C)

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

add_library(accumgl STATIC accumgl.c)
add_library(accumgl_everywhere STATIC accumgl_everywhere.c)
add_library(accumgl::accumgl ALIAS accumgl)
add_library(accumgl::everywhere ALIAS accumgl_everywhere)
set_target_properties(accumgl_everywhere PROPERTIES EXPORT_NAME everywhere)
foreach(target accumgl accumgl_everywhere)
  set_target_properties(${target} PROPERTIES C_STANDARD 99 POSITION_INDEPENDENT_CODE ON)
  target_include_directories(${target} PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endforeach()

# Link options come before all libraries. So the linker takes our functions before it meets OpenGL's,
# in whatever order the program lists the two.
set(symbol accumgl_everywhere)
if(APPLE OR (WIN32 AND CMAKE_SIZEOF_VOID_P EQUAL 4))
  set(symbol _${symbol})
endif()
if(MSVC)
  set(take_symbol /INCLUDE:${symbol})
  if(CMAKE_SIZEOF_VOID_P EQUAL 4)
    set_source_files_properties(accumgl_everywhere.c PROPERTIES COMPILE_OPTIONS /TP)
  endif()
else()
  set(take_symbol -Wl,-u,${symbol})
endif()
if(EMSCRIPTEN)
  set(take_symbol -Wl,--undefined=${symbol})
endif()
target_link_options(accumgl_everywhere INTERFACE
  ${take_symbol} "$<TARGET_FILE:$<TARGET_NAME:accumgl_everywhere>>")

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/accumgl)
set(pkg_config_folder "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig")
file(RELATIVE_PATH headers "${pkg_config_folder}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
write_basic_package_version_file(accumgl-config-version.cmake COMPATIBILITY AnyNewerVersion)
configure_file(accumgl.pc.in accumgl.pc @ONLY)

# A project that only builds with us is given nothing to install, unless it asks.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" is_top_level)
option(ACCUMGL_INSTALL "Install accumgl's headers, libraries and package files" ${is_top_level})
if(NOT ACCUMGL_INSTALL)
  set(only_on_request COMPONENT accumgl EXCLUDE_FROM_ALL)
endif()
install(TARGETS accumgl accumgl_everywhere EXPORT accumgl
  ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR} ${only_on_request})
install(EXPORT accumgl NAMESPACE accumgl:: FILE accumgl-config.cmake
  DESTINATION ${package_folder} ${only_on_request})
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/accumgl-config-version.cmake"
  DESTINATION ${package_folder} ${only_on_request})
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/accumgl.pc"
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig ${only_on_request})
install(FILES accumgl.h accumgl.c accumgl_everywhere.h accumgl_everywhere.c
  DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${only_on_request})
export(EXPORT accumgl NAMESPACE accumgl:: FILE accumgl-config.cmake)
