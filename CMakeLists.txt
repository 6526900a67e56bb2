# For FetchContent and add_subdirectory: cargo builds the libraries, always optimised, and they
# appear as fairline::fairline and fairline::fairline_static. `make install` does the installing.
cmake_minimum_required(VERSION 3.18...3.31)
project(fairline LANGUAGES C)

find_program(FAIRLINE_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED
  DOC "The cargo that builds fairline")
set(FAIRLINE_RUST_TARGET "" CACHE STRING "Rust target triple; empty to follow the C compiler")

include(packaging/cmake/fairline-import.cmake)
include(packaging/cmake/rust-target.cmake)

if("$ENV{CARGO_TARGET_DIR}" STREQUAL "")
  set(target_dir "${PROJECT_BINARY_DIR}/cargo")
else()
  get_filename_component(target_dir "$ENV{CARGO_TARGET_DIR}" ABSOLUTE BASE_DIR "${CMAKE_BINARY_DIR}")
endif()
set(build "${FAIRLINE_CARGO}" build --release --locked --lib --target-dir "${target_dir}")
set(release_dir "${target_dir}/release")

_fairline_rust_target(triple)
if(triple)
  list(APPEND build --target "${triple}")
  set(release_dir "${target_dir}/${triple}/release")
endif()
if(CMAKE_CROSSCOMPILING AND (CMAKE_C_COMPILER_ID STREQUAL "GNU" OR triple MATCHES "gnullvm$"))
  list(APPEND build --config "target.${triple}.linker='${CMAKE_C_COMPILER}'")
endif()

_fairline_import("${PROJECT_SOURCE_DIR}/include" "${release_dir}" "${release_dir}" GLOBAL)

get_property(shared TARGET fairline::fairline PROPERTY IMPORTED_LOCATION)
get_property(import_library TARGET fairline::fairline PROPERTY IMPORTED_IMPLIB)
get_property(archive TARGET fairline::fairline_static PROPERTY IMPORTED_LOCATION)

# A program linked against the build folder asks there for the library's versioned name.
set(link_by_soname "")
if(NOT WIN32)
  get_property(soname TARGET fairline::fairline PROPERTY IMPORTED_SONAME)
  get_filename_component(soname "${soname}" NAME)
  get_filename_component(file_name "${shared}" NAME)
  set(link_by_soname
    COMMAND "${CMAKE_COMMAND}" -E create_symlink "${file_name}" "${release_dir}/${soname}")
endif()

add_custom_target(fairline_cargo ALL
  COMMAND ${build}
  ${link_by_soname}
  BYPRODUCTS ${shared} ${import_library} ${archive}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
add_dependencies(fairline::fairline fairline_cargo)
add_dependencies(fairline::fairline_static fairline_cargo)
