// stowkit-cbc: the process in which CBC runs for the Python package. Only the library starts it.
#include "mip/cbc_program.hpp"

int main() { stowkit::linear::serve_as_cbc_program(); }
