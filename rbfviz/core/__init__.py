"""numba kernels on integer arrays. Nothing here knows about files, names or units."""
