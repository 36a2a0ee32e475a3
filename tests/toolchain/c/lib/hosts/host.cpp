// A host in C++, which has only the library's own header.
#include "probe.h"

#include <cstdlib>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <thread>
#include <vector>

static int64_t sum_up_to(int last) {
    std::unique_ptr<probe_Tally, void (*)(void *)> tally(probe_tally(), fa_release);
    for (int n = 1; n <= last; n++) {
        probe_add(tally.get(), n);
    }
    return probe_total(tally.get());
}

int main() {
    std::vector<int64_t> sums(4);
    std::vector<std::thread> threads;
    for (int i = 0; i < 4; i++) {
        threads.emplace_back([&sums, i] { sums[i] = sum_up_to(100 * i); });
    }
    for (int i = 0; i < 4; i++) {
        threads[i].join();
        std::cout << sums[i] << ' ';
    }
    try {
        if (probe_fail("thrown") == nullptr) {
            throw std::runtime_error(fa_error());
        }
    } catch (const std::exception &error) {
        std::cout << error.what() << '\n';
    }
}
