// SPDX-License-Identifier: GPL-2.0
/*
 * An SDL 1.2 program that knows nothing of framebuffers.
 *
 *	sdl-show DEPTH single|double
 *
 * It prints the mode that it got. Then it shows each BMP file that a line of
 * standard input names, and answers "shown".
 */

#include <err.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <SDL/SDL.h>

int main(int argc, char **argv)
{
	char path[PATH_MAX];
	SDL_Surface *screen;

	if (argc != 3)
		errx(EXIT_FAILURE, "usage: sdl-show DEPTH single|double");
	if (SDL_Init(SDL_INIT_VIDEO))
		errx(EXIT_FAILURE, "%s", SDL_GetError());
	atexit(SDL_Quit);

	screen = SDL_SetVideoMode(0, 0, atoi(argv[1]),
				  strcmp(argv[2], "double") ? 0 : SDL_HWSURFACE | SDL_DOUBLEBUF);
	if (!screen)
		errx(EXIT_FAILURE, "%s", SDL_GetError());
	SDL_ShowCursor(SDL_DISABLE);

	setlinebuf(stdout);
	printf("%dx%d %d %s\n", screen->w, screen->h, screen->format->BitsPerPixel,
	       screen->flags & SDL_DOUBLEBUF ? "double" : "single");

	while (fgets(path, sizeof(path), stdin)) {
		SDL_Surface *picture;

		path[strcspn(path, "\n")] = '\0';
		picture = SDL_LoadBMP(path);
		if (!picture || SDL_BlitSurface(picture, NULL, screen, NULL) || SDL_Flip(screen))
			errx(EXIT_FAILURE, "%s", SDL_GetError());
		SDL_FreeSurface(picture);
		puts("shown");
	}
	return EXIT_SUCCESS;
}
