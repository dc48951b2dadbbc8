#include "ui/window/launch.h"

#include <iostream>

int main(int argc, char** argv) {
    try {
        return chartroom::ui::launch(argc, argv, CHARTROOM_VERSION);
    } catch (const std::exception& error) {
        std::cerr << "chartroom: " << error.what() << '\n';
        return 2;
    }
}
