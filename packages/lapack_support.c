// COIN-OR calls two routines of LAPACK, and the wheel carries only those. They need these two in turn, whose usual
// versions would bring in the Fortran runtime, which is under the GPL.
#include <stdlib.h>

// The block size for an LU factorisation, as the full library has it.
int ilaenv_(void) { return 64; }

// Reached only when a routine is given an illegal argument.
void xerbla_(void) { abort(); }
