# Written by `make stubs`.

from collections.abc import Callable
from ctypes import c_double, c_float, c_int, c_uint
from typing import Any, SupportsFloat, SupportsIndex, TypeAlias

_Integer: TypeAlias = SupportsIndex | c_int | c_uint
_Real: TypeAlias = SupportsFloat | c_float | c_double

_constant: int
_function: Callable[..., Any]
_other: Any

def gluBuild2DMipmaps(target: Any, internal: Any, width: Any, height: Any, format: Any, type: Any, data: Any) -> Any: "Scale an image to powers of two and load it with all its mipmaps."
def gluCylinder(quadric: Any, base: Any, top: Any, height: Any, slices: Any, stacks: Any) -> Any: "Draw a cylinder or cone along the z axis."
def gluDisk(quadric: Any, inner: Any, outer: Any, slices: Any, loops: Any, start: Any = ..., sweep: Any = ...) -> Any: "Draw a disk or ring, or a sector of one, in the plane z = 0."
def gluLookAt(eyeX: Any, eyeY: Any, eyeZ: Any, centerX: Any, centerY: Any, centerZ: Any, upX: Any, upY: Any, upZ: Any) -> Any: "Multiply by the view from an eye towards a centre."
def gluOrtho2D(left: Any, right: Any, bottom: Any, top: Any) -> Any: "Multiply by a flat parallel projection."
def gluPartialDisk(quadric: Any, inner: Any, outer: Any, slices: Any, loops: Any, start: Any = ..., sweep: Any = ...) -> Any: "Draw a disk or ring, or a sector of one, in the plane z = 0."
def gluPerspective(fovy: Any, aspect: Any, zNear: Any, zFar: Any) -> Any: "Multiply by a perspective projection, with `fovy` in degrees."
def gluSphere(quadric: Any, radius: Any, slices: Any, stacks: Any) -> Any: "Draw a sphere about the origin."
GLU_AUTO_LOAD_MATRIX = GLU_BEGIN = GLU_CCW = GLU_CULLING = GLU_CW = GLU_DISPLAY_MODE = GLU_DOMAIN_DISTANCE = GLU_EDGE_FLAG = GLU_END = _constant
GLU_ERROR = GLU_EXTENSIONS = GLU_EXTERIOR = GLU_FALSE = GLU_FILL = GLU_FLAT = GLU_INCOMPATIBLE_GL_VERSION = GLU_INSIDE = GLU_INTERIOR = _constant
GLU_INVALID_ENUM = GLU_INVALID_OPERATION = GLU_INVALID_VALUE = GLU_LINE = GLU_MAP1_TRIM_2 = GLU_MAP1_TRIM_3 = GLU_NONE = _constant
GLU_NURBS_BEGIN = GLU_NURBS_BEGIN_DATA = GLU_NURBS_BEGIN_DATA_EXT = GLU_NURBS_BEGIN_EXT = GLU_NURBS_COLOR = GLU_NURBS_COLOR_DATA = _constant
GLU_NURBS_COLOR_DATA_EXT = GLU_NURBS_COLOR_EXT = GLU_NURBS_END = GLU_NURBS_END_DATA = GLU_NURBS_END_DATA_EXT = GLU_NURBS_END_EXT = _constant
GLU_NURBS_ERROR = GLU_NURBS_ERROR1 = GLU_NURBS_ERROR10 = GLU_NURBS_ERROR11 = GLU_NURBS_ERROR12 = GLU_NURBS_ERROR13 = _constant
GLU_NURBS_ERROR14 = GLU_NURBS_ERROR15 = GLU_NURBS_ERROR16 = GLU_NURBS_ERROR17 = GLU_NURBS_ERROR18 = GLU_NURBS_ERROR19 = _constant
GLU_NURBS_ERROR2 = GLU_NURBS_ERROR20 = GLU_NURBS_ERROR21 = GLU_NURBS_ERROR22 = GLU_NURBS_ERROR23 = GLU_NURBS_ERROR24 = _constant
GLU_NURBS_ERROR25 = GLU_NURBS_ERROR26 = GLU_NURBS_ERROR27 = GLU_NURBS_ERROR28 = GLU_NURBS_ERROR29 = GLU_NURBS_ERROR3 = _constant
GLU_NURBS_ERROR30 = GLU_NURBS_ERROR31 = GLU_NURBS_ERROR32 = GLU_NURBS_ERROR33 = GLU_NURBS_ERROR34 = GLU_NURBS_ERROR35 = _constant
GLU_NURBS_ERROR36 = GLU_NURBS_ERROR37 = GLU_NURBS_ERROR4 = GLU_NURBS_ERROR5 = GLU_NURBS_ERROR6 = GLU_NURBS_ERROR7 = GLU_NURBS_ERROR8 = _constant
GLU_NURBS_ERROR9 = GLU_NURBS_MODE = GLU_NURBS_MODE_EXT = GLU_NURBS_NORMAL = GLU_NURBS_NORMAL_DATA = GLU_NURBS_NORMAL_DATA_EXT = _constant
GLU_NURBS_NORMAL_EXT = GLU_NURBS_RENDERER = GLU_NURBS_RENDERER_EXT = GLU_NURBS_TESSELLATOR = GLU_NURBS_TESSELLATOR_EXT = _constant
GLU_NURBS_TEXTURE_COORD = GLU_NURBS_TEXTURE_COORD_DATA = GLU_NURBS_TEX_COORD_DATA_EXT = GLU_NURBS_TEX_COORD_EXT = _constant
GLU_NURBS_VERTEX = GLU_NURBS_VERTEX_DATA = GLU_NURBS_VERTEX_DATA_EXT = GLU_NURBS_VERTEX_EXT = GLU_OBJECT_PARAMETRIC_ERROR = _constant
GLU_OBJECT_PARAMETRIC_ERROR_EXT = GLU_OBJECT_PATH_LENGTH = GLU_OBJECT_PATH_LENGTH_EXT = GLU_OUTLINE_PATCH = GLU_OUTLINE_POLYGON = _constant
GLU_OUTSIDE = GLU_OUT_OF_MEMORY = GLU_PARAMETRIC_ERROR = GLU_PARAMETRIC_TOLERANCE = GLU_PATH_LENGTH = GLU_POINT = _constant
GLU_SAMPLING_METHOD = GLU_SAMPLING_TOLERANCE = GLU_SILHOUETTE = GLU_SMOOTH = GLU_TESS_BEGIN = GLU_TESS_BEGIN_DATA = _constant
GLU_TESS_BOUNDARY_ONLY = GLU_TESS_COMBINE = GLU_TESS_COMBINE_DATA = GLU_TESS_COORD_TOO_LARGE = GLU_TESS_EDGE_FLAG = _constant
GLU_TESS_EDGE_FLAG_DATA = GLU_TESS_END = GLU_TESS_END_DATA = GLU_TESS_ERROR = GLU_TESS_ERROR1 = GLU_TESS_ERROR2 = GLU_TESS_ERROR3 = _constant
GLU_TESS_ERROR4 = GLU_TESS_ERROR5 = GLU_TESS_ERROR6 = GLU_TESS_ERROR7 = GLU_TESS_ERROR8 = GLU_TESS_ERROR_DATA = _constant
GLU_TESS_MISSING_BEGIN_CONTOUR = GLU_TESS_MISSING_BEGIN_POLYGON = GLU_TESS_MISSING_END_CONTOUR = GLU_TESS_MISSING_END_POLYGON = _constant
GLU_TESS_NEED_COMBINE_CALLBACK = GLU_TESS_TOLERANCE = GLU_TESS_VERTEX = GLU_TESS_VERTEX_DATA = GLU_TESS_WINDING_ABS_GEQ_TWO = _constant
GLU_TESS_WINDING_NEGATIVE = GLU_TESS_WINDING_NONZERO = GLU_TESS_WINDING_ODD = GLU_TESS_WINDING_POSITIVE = GLU_TESS_WINDING_RULE = _constant
GLU_TRUE = GLU_UNKNOWN = GLU_U_STEP = GLU_VERSION = GLU_VERSION_1_1 = GLU_VERSION_1_2 = GLU_VERSION_1_3 = GLU_VERTEX = GLU_V_STEP = _constant
gluBeginCurve = gluBeginPolygon = gluBeginSurface = gluBeginTrim = gluBuild1DMipmapLevels = gluBuild1DMipmaps = _function
gluBuild2DMipmapLevels = gluBuild3DMipmapLevels = gluBuild3DMipmaps = gluCheckExtension = gluDeleteNurbsRenderer = _function
gluDeleteQuadric = gluDeleteTess = gluEndCurve = gluEndPolygon = gluEndSurface = gluEndTrim = gluErrorString = gluGetNurbsProperty = _function
gluGetString = gluGetTessProperty = gluLoadSamplingMatrices = gluNewNurbsRenderer = gluNewQuadric = gluNewTess = gluNextContour = _function
gluNurbsCallback = gluNurbsCallbackData = gluNurbsCallbackDataEXT = gluNurbsCurve = gluNurbsProperty = gluNurbsSurface = _function
gluPickMatrix = gluProject = gluPwlCurve = gluQuadricCallback = gluQuadricDrawStyle = gluQuadricNormals = gluQuadricOrientation = _function
gluQuadricTexture = gluScaleImage = gluTessBeginContour = gluTessBeginPolygon = gluTessCallback = gluTessEndContour = _function
gluTessEndPolygon = gluTessNormal = gluTessProperty = gluTessVertex = gluUnProject = gluUnProject4 = _function
GLError = GLUError = GLUQuadric = GLUTError = GLUTerror = GLU_TESS_MAX_COORD = GLUerror = GLUnurbs = GLUnurbsObj = GLUquadric = _other
GLUquadricObj = GLUtesselator = GLUtesselatorObj = GLUtriangulatorObj = GLboolean = GLdouble = GLenum = GLerror = GLfloat = GLint = GLsizei = _other
GLubyte = GLvoid = _other
