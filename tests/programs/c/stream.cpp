// An extension that writes a file.
#include <fstream>

extern "C" int call() {
    std::ofstream("written.txt") << 7;
    int number = 0;
    std::ifstream("written.txt") >> number;
    return number;
}
