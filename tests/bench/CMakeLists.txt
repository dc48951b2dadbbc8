add_executable(bench-inside inside.cpp)
target_link_libraries(bench-inside PRIVATE chartroom_ui)
