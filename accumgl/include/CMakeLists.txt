# accumgl::accumgl is the header and its compiled implementation.
# accumgl::everywhere also includes it in every file of the program that links to it.
cmake_minimum_required(VERSION 3.15...3.30)
project(accumgl C)

add_library(accumgl STATIC accumgl.c)
add_library(accumgl::accumgl ALIAS accumgl)
target_include_directories(accumgl PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
set_target_properties(accumgl PROPERTIES C_STANDARD 99 POSITION_INDEPENDENT_CODE ON)

add_library(accumgl_everywhere INTERFACE)
add_library(accumgl::everywhere ALIAS accumgl_everywhere)
target_link_libraries(accumgl_everywhere INTERFACE accumgl)
set(header "${CMAKE_CURRENT_SOURCE_DIR}/accumgl_everywhere.h")
if(MSVC)
  set(option "/FI${header}")
else()
  set(option "SHELL:-include \"${header}\"")
endif()
target_compile_options(accumgl_everywhere INTERFACE "$<$<COMPILE_LANGUAGE:C,CXX,OBJC,OBJCXX>:${option}>")
