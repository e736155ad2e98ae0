// The least that a C++ program can take to start, for startup.py.
#include <iostream>

int main() {
    std::cout << "32\n";
}
