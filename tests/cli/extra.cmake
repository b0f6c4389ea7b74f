# The cluster tests use Open MPI's options and variables.
if(VGDL_MPI AND MPI_C_FOUND AND MPIEXEC_EXECUTABLE)
    execute_process(COMMAND ${MPIEXEC_EXECUTABLE} --version OUTPUT_VARIABLE launcher ERROR_QUIET)
    if(launcher MATCHES "Open ?(MPI|RTE)")
        target_compile_definitions(test_cli PRIVATE VGDL_MPIRUN="${MPIEXEC_EXECUTABLE}")
    endif()
endif()

# The games that the tests of play and tournament use.
target_sources(test_cli PRIVATE agents/arena.c)
