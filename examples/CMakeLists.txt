cmake_minimum_required(VERSION 3.20)
project(backscatter LANGUAGES C)

if(NOT TARGET motwave::io)
  find_package(motwave 0.1 REQUIRED)
endif()

add_executable(backscatter backscatter.c)
target_link_libraries(backscatter PRIVATE motwave::motwave motwave::io)
