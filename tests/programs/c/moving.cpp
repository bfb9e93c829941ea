// An edge that moves 300 pixels a second. The argument says how the program paces itself.
#include <GLFW/glfw3.h>
#include <poll.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <fstream>
#include <iostream>
#include <string>
#include <thread>

using namespace std::chrono;

static double raw_seconds() {
    timespec time;
    syscall(SYS_clock_gettime, CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    std::string way = argc > 1 ? argv[1] : "";
    glfwInit();
    GLFWwindow *window = glfwCreateWindow(128, 8, "", nullptr, nullptr);
    glfwMakeContextCurrent(window);
    glfwSwapInterval(1);

    std::ofstream log;
    if (way == "log") log.open("local.txt"), std::ios::sync_with_stdio(false);
    std::atomic<int> ticks{0};
    std::mutex mutex;
    std::condition_variable never;
    auto tick = [&] {
        for (std::unique_lock<std::mutex> lock(mutex);; ticks++) {
            if (way == "sleeper") std::this_thread::sleep_for(4ms);
            else never.wait_for(lock, 4ms);
            for (double end = raw_seconds() + ticks % 3 * 0.002; raw_seconds() < end;) continue;
        }
    };
    bool has_thread = way == "sleeper" || way == "condition";
    if (has_thread) std::thread(tick).detach();

    auto start = steady_clock::now();
    double earlier = 0;
    for (int frame = 0;; frame++) {
        double seconds = duration<double>(steady_clock::now() - start).count();
        if (way == "log") log << "frame\n", std::cout << "frame\n";
        if (way == "leak" && !frame) std::thread([] { (void)*new volatile char[12345](); }).join();
        if (way == "date") std::cout << time(nullptr) << ' ' << int(1e3 * glfwGetTime()) << std::endl;
        if (has_thread) std::cout << ticks << std::endl;
        if (way == "timer") seconds = frame * 0.02;
        if (way == "counted") seconds = frame / 60.0;
        if (way == "late") std::swap(seconds, earlier);

        glClearColor(0, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT);
        glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 300 * seconds + 10.5, 8);
        glClearColor(1, 1, 1, 1), glClear(GL_COLOR_BUFFER_BIT), glDisable(GL_SCISSOR_TEST);
        glfwSwapBuffers(window);
        glfwPollEvents();

        auto next = start + milliseconds(20 * (frame + 1));
        if (way == "limiter") usleep(16667);
        if (way == "deadline") std::this_thread::sleep_until(start + microseconds(16667 * (frame + 1)));
        if (way == "timer") poll(nullptr, 0, std::max(0L, long(ceil<milliseconds>(next - steady_clock::now()).count())));
        if (way == "join") std::thread([] { std::this_thread::sleep_for(5s); }).join();
        if (way == "unreachable")
            for (double end = raw_seconds() + 0.01; raw_seconds() < end;) usleep(1000);
    }
}
