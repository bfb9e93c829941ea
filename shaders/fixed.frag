#version 330 core
// The fixed-function fragment stage: stipple, texture, fog and alpha test.

#if FLAT
#define SHADED flat
#else
#define SHADED smooth
#endif

const int MODULATE = 1, REPLACE = 2, DECAL = 3;
const int IMAGE = 1;
const int LINEAR = 1, EXP = 2;
const int LESS = 1, EQUAL = 2, GREATER = 4;

in Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_specular;
    SHADED vec3 back_specular;
    vec4 texcoord;
    float depth;
    flat vec3 stroke;  // a point's size; or for a dashed line, its count as a plane in the window
} vertex;

uniform sampler2D image;
uniform sampler2D extra;  // the image or bitmap that is being drawn
uniform vec4 placement;  // its corner, and 1 / its zoom
uniform vec4 limits;  // xy: the line stipple's pattern and repeat
uniform uint stipple[32];
uniform vec4 fog_color;
uniform vec4 fog;  // density, end, and 1 / (end - start)
uniform vec4 alpha_reference;  // in x
uniform vec4 target;  // xy: zero; z: the framebuffer's name

layout(location = 0) out vec4 result[8];

// Mesa keeps gl_FragCoord the way up of the last framebuffer until a uniform of this stage changes.
vec2 place() {
    return gl_FragCoord.xy + target.xy;
}

vec4 texel() {
#if SPRITE
    vec2 uv = gl_PointCoord;
#else
    vec2 uv = vertex.texcoord.xy / vertex.texcoord.w;
#endif
#if CLAMP_S || CLAMP_T
    // Just short of 1, so that a nearest filter never lands on the border.
    vec2 clamped = mix(uv, clamp(uv, 0.0, 0.99999), bvec2(CLAMP_S, CLAMP_T));
    return textureGrad(image, clamped, dFdx(uv), dFdy(uv));
#else
    return texture(image, uv);
#endif
}

vec4 textured(vec4 color) {
    vec4 t = texel();
    if (TEXTURE == DECAL) return vec4(mix(color.rgb, t.rgb, t.a), color.a);
    vec4 combined = TEXTURE == MODULATE ? color * t : t;
    return vec4(TEXTURE_COLOR == 1 ? combined.rgb : color.rgb, TEXTURE_ALPHA == 1 ? combined.a : color.a);
}

float visibility() {
    float depth = vertex.depth, thickness = fog.x * depth;
    if (FOG == LINEAR) return (fog.y - depth) * fog.z;
    return exp(FOG == EXP ? -thickness : -thickness * thickness);
}

void main() {
    vec4 color = vertex.front;
    vec3 specular = vertex.front_specular;
#if TWO_SIDE && !OUTLINE
    if (!gl_FrontFacing) color = vertex.back, specular = vertex.back_specular;
#endif
#if PIXELS
    ivec2 at = ivec2((place() - placement.xy) * placement.zw);
    vec4 pixel = texelFetch(extra, min(at, textureSize(extra, 0) - 1), 0);
    if (PIXELS == IMAGE) color = clamp(pixel, 0.0, 1.0);
    else if (pixel.a == 0.0) discard;
#endif
#if TEXTURE
    color = textured(color);
#endif
#if SEPARATE_SPECULAR
    color.rgb = min(color.rgb + specular, 1.0);
#endif
#if FOG
    color.rgb = mix(fog_color.rgb, color.rgb, clamp(visibility(), 0.0, 1.0));
#endif
#if STIPPLED
    if ((stipple[int(place().y) & 31] >> (int(place().x) & 31) & 1u) == 0u) discard;
#endif
#if DASHED
    float count = floor(dot(vertex.stroke, vec3(place(), 1.0)));
    if ((int(limits.x) >> (int(floor(count / limits.y)) & 15) & 1) == 0) discard;
#endif
#if ROUND
    float inside = (0.5 - length(gl_PointCoord - 0.5)) * vertex.stroke.x;  // in pixels
    if (inside < 0.0) discard;
    color.a *= min(inside + 0.5, 1.0);
#endif
#if ALPHA_PASSES != 7
    // In 8 bits, or interpolation would make equal values differ.
    float difference = round(color.a * 255.0) - round(alpha_reference.x * 255.0);
    int relation = difference < 0.0 ? LESS : difference > 0.0 ? GREATER : EQUAL;
    if ((relation & ALPHA_PASSES) == 0) discard;
#endif
    for (int i = 0; i < 8; i++) result[i] = color;
}
