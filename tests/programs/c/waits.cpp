// The timed waits of C++. Each is ended by another thread, and then expires.
#include <chrono>
#include <condition_variable>
#include <future>
#include <iostream>
#include <mutex>
#include <semaphore>
#include <shared_mutex>
#include <thread>

using namespace std::chrono;

template <class Hold, class Wait> static void check(const char *name, Hold hold, Wait wait) {
    for (auto timeout : {20'000ms, 30ms}) {
        std::promise<void> holding, finished;
        std::thread other([&] {
            hold([&] {
                holding.set_value();
                if (timeout > 1s) std::this_thread::sleep_for(20ms);
                else finished.get_future().wait();
            });
        });
        holding.get_future().wait();
        auto start = steady_clock::now();
        bool has_it = wait(timeout);
        std::cout << name << ' ' << has_it << ' ' << (steady_clock::now() - start >= timeout) << '\n';
        finished.set_value();
        other.join();
    }
}

int main() {
    std::timed_mutex mutex;
    check("timed_mutex", [&](auto pause) { std::lock_guard lock(mutex); pause(); },
          [&](auto timeout) { return bool(std::unique_lock(mutex, timeout)); });
    std::shared_timed_mutex shared;
    check("shared_timed_mutex", [&](auto pause) { std::lock_guard lock(shared); pause(); },
          [&](auto timeout) { return bool(std::shared_lock(shared, system_clock::now() + timeout)); });
    std::future<void> future;
    check("future", [&](auto pause) { std::promise<void> p; future = p.get_future(); pause(); p.set_value(); },
          [&](auto timeout) { return future.wait_for(timeout) == std::future_status::ready; });
    std::counting_semaphore<> semaphore(0);
    check("semaphore", [&](auto pause) { pause(); semaphore.release(); },
          [&](auto timeout) { return semaphore.try_acquire_for(timeout); });
}
