"""Why the facade may differ from Mesa.

A reason explains a shrunk program if the program matches its patterns, and stops differing once
`removal` has taken the cause out.
"""

from typing import NamedTuple


class Reason(NamedTuple):
    why: str
    patterns: tuple[str, ...]
    removal: tuple[str, str]
    """A pattern, and what replaces it."""


_PIXELS = "# pixels"
_OLD_FORMAT = r"(0|2D), (GL_LUM|GL_ALPHA|GL_INT|[12],)"

REASONS = (
    Reason(
        "Mesa: after a primitive under GL_COMPILE_AND_EXECUTE, calls fail or see old attributes",
        ("AND_EXECUTE",),
        (r"gl(New|End|Call)List\(.*", "pass"),
    ),
    Reason(
        "Mesa: a primitive is cut where an attribute first comes after a vertex, or changes size",
        ("irregular",),
        (r"gl(Color|Normal|TexCoord|Material)\w+\([^;]*; (?=.*irregular)", ""),
    ),
    Reason(
        "Mesa: a primitive is cut where a material first comes after a vertex, even unlit",
        (r"\A(?!.*GL_LIGHTING)", r"glVertex[^\n]*glMaterial"),
        (r"glMaterial\w+\([^;]*; ", ""),
    ),
    Reason(
        "Mesa: a list draws the incomplete end of a quad strip, and may not close a line loop",
        ("glNewList", "GL_QUAD_STRIP|GL_LINE_LOOP", _PIXELS),
        (r"GL_QUAD_STRIP|GL_LINE_LOOP", "GL_LINE_STRIP"),
    ),
    Reason(
        "Mesa: bitmaps and images get neither fog nor the raster position's texture coordinate",
        (r"gl(Bitmap|DrawPixels|CopyPixels)", _PIXELS),
        (r"glEnable\(GL_(FOG|TEXTURE_2D)\)", "pass"),
    ),
    Reason(
        "Mesa: matrices are scaled like colours when asked for as integers",
        (r"glGetIntegerv\(GL_\w+_MATRIX",),
        ("glGetIntegerv", "glGetFloatv"),
    ),
    Reason(
        "Mesa: smooth points have a hard edge",
        ("GL_POINT_SMOOTH", _PIXELS),
        (r"glEnable\(GL_POINT_SMOOTH\)", "pass"),
    ),
    Reason(
        "Mesa: the corners of polygons, drawn as points, are moved by an eighth of a pixel",
        (r"glPolygonMode\(\w+, GL_POINT\)", "glPointSize|ATTENUATION", _PIXELS),
        (r"glPoint(Size|Parameterfv)\([^;\n]*", "pass"),
    ),
    Reason(
        "Mesa: a light's position is cut off, not rounded, when asked for as integers",
        ("glGetLightiv",),
        ("glGetLightiv", "glGetLightfv"),
    ),
    Reason(
        "Mesa: the material misses a colour that is followed by no vertex and no query",
        ("GL_COLOR_MATERIAL", "glColorMaterial|glPopAttrib"),
        (
            "(glColorMaterial|glPopAttrib)(.*)",
            r"glGetFloatv(GL_CURRENT_COLOR); \1\2; "
            "glColor4fv(glGetFloatv(GL_CURRENT_COLOR) * 0.999)",
        ),
    ),
    Reason(
        "Mesa: a material that is set just before GL_COLOR_MATERIAL wins over the colour",
        ("glMaterial.*GL_COLOR_MATERIAL",),
        (r"glEnable\(GL_COLOR_MATERIAL", r"glGetFloatv(GL_CURRENT_COLOR); \g<0>"),
    ),
    Reason(
        "Mesa: the raster position is lit without GL_NORMALIZE",
        ("GL_NORMALIZE", "glRasterPos"),
        (r"glEnable\(GL_NORMALIZE\)", "pass"),
    ),
    Reason(
        "Mesa: a sprite's coordinates stay in use for the polygons that follow it",
        (r"GL_COORD_REPLACE.*\n.*\n(glu|glBegin|glRect|glDraw)", _PIXELS),
        (r"GL_COORD_REPLACE.*glEnd\(\)", r"\g<0>; glDisable(GL_POINT_SPRITE)"),
    ),
    Reason(
        "Mesa: the polygon stipple is applied to outlines too",
        ("GL_POLYGON_STIPPLE", "glPolygonMode", _PIXELS),
        (r"glEnable\(GL_POLYGON_STIPPLE\)", "pass"),
    ),
    Reason(
        "Mesa: points whose size follows their distance are cut at the viewport",
        ("ATTENUATION", "glViewport", _PIXELS),
        (r"glViewport\(.*", "pass"),
    ),
    Reason(
        "Mesa: a highlight that overflows, from a long normal, turns white even if it is black",
        ("GL_SHININESS, 128", "GL_LIGHTING", _PIXELS),
        ("GL_SHININESS, 128", "GL_SHININESS, 20"),
    ),
    Reason(
        "Mesa: with no vertex array enabled, points are drawn at the origin",
        (r"glDraw\w+\(GL_POINTS", _PIXELS),
        (r"glDraw\w+\(GL_POINTS", r"glEnableClientState(GL_VERTEX_ARRAY); \g<0>"),
    ),
    Reason(
        "Mesa: a list drops the attributes of a primitive that has no vertices",
        ("glNewList.*glArrayElement", _PIXELS),
        (r"glBegin\(\w+\); \[glArrayElement", r"glEnableClientState(GL_VERTEX_ARRAY); \g<0>"),
    ),
    Reason(
        "Mesa: a list that draws arrays with none enabled leaves a primitive open",
        (r"glNewList.*\nglDrawArrays", "in Mesa error 0x502"),
        (r"^glDrawArrays.*", "pass"),
    ),
    Reason(
        "libGLU: flat points and silhouettes get normals that it never computed",
        ("GLU_FLAT", "GLU_POINT|GLU_SILHOUETTE"),
        ("GLU_FLAT", "GLU_SMOOTH"),
    ),
    Reason(
        "allowed: a driver chooses the diagonal of a quad",
        ("GL_QUADS", _PIXELS),
        ("GL_QUADS", "GL_TRIANGLE_FAN"),
    ),
    Reason(
        "allowed: a stippled line may be a pixel off, and starts anywhere after a clip or a corner",
        ("GL_LINE_STIPPLE", _PIXELS),
        (r"glEnable\(GL_LINE_STIPPLE\)", "pass"),
    ),
    Reason(
        "allowed: depths of different primitives in one plane need not be equal",
        (
            "GL_DEPTH_TEST",
            "Disk.*Disk|Disk.*glRect|glRect.*Disk|glRect.*glRect|glScalef\\([^)]*, 0\\)",
            _PIXELS,
        ),
        (r"glEnable\(GL_DEPTH_TEST\)", "pass"),
    ),
    Reason(
        "allowed: a polygon with no area may face either way",
        (r"glu(Partial)?Disk\(q, [\d.]+, 0.7, 2,|gluSphere\(q, [\d.]+, (2,|\d, 1)", _PIXELS),
        (r"glPolygonMode\(\w+", "glPolygonMode(GL_FRONT_AND_BACK"),
    ),
    Reason(
        "allowed: normals are undefined under a matrix that has no inverse",
        (r"glScalef\([^)]*, 0\)", "GL_LIGHTING|GL_TEXTURE_GEN"),
        (r"(glScalef\([^)]*), 0\)", r"\1, 0.1)"),
    ),
    Reason(
        "allowed: GL_DECAL is undefined for luminance, alpha and intensity",
        ("GL_DECAL", _OLD_FORMAT, _PIXELS),
        ("GL_DECAL", "GL_REPLACE"),
    ),
)
