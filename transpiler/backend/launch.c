#include "backend/launch.h"

#include "backend/cc.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { SIGNALLED = 128, CANNOT_EXECUTE = 126 };

// The executable is open and has no name by the time it runs, so no way of ending leaves it behind.
static int build_and_open(Diagnostics *diagnostics, CProgram program) {
    Workshop workshop;
    if (!workshop_open(&workshop, diagnostics)) {
        return -1;
    }
    const char *path = cc_compile(&workshop, program);
    const int executable = path != NULL ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (path != NULL && executable < 0) {
        diag_fail(diagnostics, FAILURE_USAGE,
                  "the C compiler made no executable; check CC and CFLAGS");
    }
    workshop_close(&workshop);
    return executable;
}

int launch_run(Diagnostics *diagnostics, CProgram program, int argc, char **argv) {
    Words arguments = {0};
    for (int i = 0; i < argc; i++) {
        VEC_PUSH(diagnostics->arena, arguments, argv[i]);
    }
    VEC_PUSH(diagnostics->arena, arguments, NULL);
    program.ir->platform.names_folders = true; // As any other run does.
    const int executable = build_and_open(diagnostics, program);
    if (executable < 0) {
        return -1;
    }
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        fexecve(executable, (char **)arguments.items, environ);
        perror("anycase: cannot run the program; TMPDIR must allow that");
        _exit(CANNOT_EXECUTE);
    }
    if (child < 0) {
        diag_fail(diagnostics, FAILURE_USAGE, "cannot start the program: %s", strerror(errno));
    }
    close(executable);
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) ? SIGNALLED + WTERMSIG(status) : WEXITSTATUS(status);
}
