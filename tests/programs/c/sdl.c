#include <SDL2/SDL.h>
#include <SDL2/SDL_opengl.h>

#define CALL(name) ((__typeof__(&name))SDL_GL_GetProcAddress(#name))
#include "bars.h"

int main(int argc, char **argv) {
    int bits = 0;
    read_options(argc, argv);
    SDL_Init(SDL_INIT_VIDEO);
    for (int size = SDL_GL_ACCUM_RED_SIZE; size <= SDL_GL_ACCUM_ALPHA_SIZE; size++) SDL_GL_SetAttribute(size, 16);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLEBUFFERS, samples > 0);
    SDL_GL_SetAttribute(SDL_GL_MULTISAMPLESAMPLES, samples);
    if (core) {
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
        SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    }
    SDL_Window *window = SDL_CreateWindow("bars", 0, 0, WIDTH, HEIGHT, SDL_WINDOW_OPENGL);
    require(window && SDL_GL_CreateContext(window), SDL_GetError());
    require(!SDL_GL_GetAttribute(SDL_GL_ACCUM_RED_SIZE, &bits) && bits == 32, "SDL_GL_GetAttribute");
    for (;;) step(), SDL_GL_SwapWindow(window);
}
