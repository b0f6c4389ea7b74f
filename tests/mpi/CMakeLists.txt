# These tests use Open MPI's options and variables. Without it, ctest lists them as skipped.
if(VGDL_MPI AND MPI_C_FOUND AND MPIEXEC_EXECUTABLE)
    execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE launcher ERROR_QUIET)
endif()

if(launcher MATCHES "Open ?(MPI|RTE)")
    vgdl_command_test_program(mpi mpi_test.c)
    target_compile_definitions(test_mpi PRIVATE VGDL_MPIRUN="${MPIEXEC_EXECUTABLE}")
elseif(VGDL_REQUIRE_MPI)
    message(FATAL_ERROR "The MPI tests need Open MPI and its mpirun (libopenmpi-dev, openmpi-bin).")
else()
    add_test(NAME mpi COMMAND ${CMAKE_COMMAND} -E echo "Open MPI was not found.")
    set_tests_properties(mpi PROPERTIES SKIP_REGULAR_EXPRESSION "not found")
endif()
