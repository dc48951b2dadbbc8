cmake_minimum_required(VERSION 3.22)
project(CountReadings LANGUAGES CXX)

find_package(Chartroom REQUIRED)
add_executable(count-readings count_readings.cpp)
target_link_libraries(count-readings PRIVATE Chartroom::core)
