/* OpenSimplex noise (Kurt Spencer) in three dimensions. */
#ifndef VGDL_GENERATORS_METHODS_LIKELINESS_NOISE_H
#define VGDL_GENERATORS_METHODS_LIKELINESS_NOISE_H

/* Smooth, from -1 to 1, with features about 1 across. */
double vgdl_open_simplex(double x, double y, double z);

#endif
