# What `cmake --install` and CPack deliver.
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/generated)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fasst)

install(TARGETS fasst_shared fasst_static EXPORT fasst)
install(DIRECTORY include/fasst TYPE INCLUDE PATTERN systemc EXCLUDE)
if(FASST_HAS_SYSTEMC)
    install(TARGETS fasst_systemc EXPORT fasst)
    install(DIRECTORY include/fasst/systemc DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/fasst)
endif()

install(EXPORT fasst NAMESPACE fasst:: FILE fasst-targets.cmake DESTINATION ${package_folder})
configure_file(cmake/fasst-config.cmake.in ${generated}/fasst-config.cmake @ONLY)
write_basic_package_version_file(${generated}/fasst-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/fasst-config.cmake ${generated}/fasst-config-version.cmake DESTINATION ${package_folder})

# Relative to the file itself, so that the tree works under any prefix and can be moved.
file(RELATIVE_PATH pkgconfig_to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/fasst.pc.in ${generated}/fasst.pc @ONLY)
install(FILES ${generated}/fasst.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# Everything that is installed; `./run build` makes this target.
add_custom_target(product DEPENDS fasst_shared fasst_static)
if(FASST_HAS_SYSTEMC)
    add_dependencies(product fasst_systemc)
endif()

if(FASST_COMMAND)
    add_custom_command(OUTPUT ${generated}/fasst.1 DEPENDS fasst_command cmake/Manual.cmake VERBATIM
        COMMAND ${CMAKE_COMMAND} -DFASST=$<TARGET_FILE:fasst_command> -DOUTPUT=${generated}/fasst.1
                -P ${PROJECT_SOURCE_DIR}/cmake/Manual.cmake)
    add_custom_target(fasst_manual ALL DEPENDS ${generated}/fasst.1)
    add_dependencies(product fasst_manual fasst_dpi)

    install(TARGETS fasst_command fasst_dpi)
    install(PROGRAMS tools/cluster/fasst-shards TYPE BIN)
    install(FILES ${generated}/fasst.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES tools/completion/fasst.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            RENAME fasst)
    install(DIRECTORY rtl_hooks/rtl rtl_hooks/dpi rtl_hooks/vhdl DESTINATION ${CMAKE_INSTALL_DATADIR}/fasst/rtl_hooks)
    install(DIRECTORY rtl_hooks/testbench/ DESTINATION ${CMAKE_INSTALL_DATADIR}/fasst/rtl_hooks/bench)
    install(DIRECTORY vectors/golden DESTINATION ${CMAKE_INSTALL_DATADIR}/fasst)
    install(DIRECTORY docs examples TYPE DOC)
    install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The FaSST maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "iverilog, verilator, g++, make, gnuplot-nox | gnuplot")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "yosys, ghdl, parallel, libsystemc-dev, libjansson-dev, libmd-dev, libxxhash-dev")
include(CPack)
