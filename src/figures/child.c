#include "figures/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, POLL_MILLISECONDS = 25 };

typedef struct {
    child_run *run;
    pid_t id;
    struct pollfd ends[STREAMS]; /* ours, of its stdin, stdout and stderr; -1 once closed */
    size_t sent;
} child_process;

static void close_end(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

/* Its stdin is a socket, because writing to one need not raise SIGPIPE. Returns an errno, or 0. */
static int start(child_process *child, char *const *arguments)
{
    int pairs[STREAMS][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int error = 0;
    for (int i = 0; i < STREAMS && !error; i++) {
        int made = i == STDIN_FILENO ? socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pairs[i])
                                     : pipe2(pairs[i], O_CLOEXEC);
        error = made != 0 ? errno : posix_spawn_file_actions_adddup2(&actions, pairs[i][1], i);
    }
    if (!error)
        error = posix_spawnp(&child->id, *arguments, &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    for (int i = 0; i < STREAMS; i++) {
        child->ends[i] = (struct pollfd){pairs[i][0], i == STDIN_FILENO ? POLLOUT : POLLIN, 0};
        close_end(&pairs[i][1]);
    }
    return error;
}

static void send_input(child_process *child)
{
    int *end = &child->ends[STDIN_FILENO].fd;
    ssize_t count = send(*end, child->run->input.text + child->sent,
                         child->run->input.length - child->sent, MSG_NOSIGNAL | MSG_DONTWAIT);
    child->sent += count > 0 ? (size_t)count : 0;
    if (child->sent == child->run->input.length || (count < 0 && errno != EAGAIN && errno != EINTR))
        close_end(end);
}

static void receive(struct pollfd *end, buffer *to)
{
    char block[1 << 14];
    ssize_t count = read(end->fd, block, sizeof block);
    if (count > 0)
        buffer_add(to, block, (size_t)count);
    else if (count == 0 || errno != EINTR)
        close_end(&end->fd);
}

/* False if the caller cancels. */
static bool exchange(child_process *child, const plot_target *target)
{
    struct pollfd *ends = child->ends;
    while (ends[STDOUT_FILENO].fd >= 0 || ends[STDERR_FILENO].fd >= 0) {
        if (target->proceed && !target->proceed(target->data))
            return false;
        if (poll(ends, STREAMS, POLL_MILLISECONDS) <= 0)
            continue;
        if (ends[STDIN_FILENO].revents)
            send_input(child);
        if (ends[STDOUT_FILENO].revents)
            receive(&ends[STDOUT_FILENO], &child->run->output);
        if (ends[STDERR_FILENO].revents)
            receive(&ends[STDERR_FILENO], &child->run->remarks);
    }
    return true;
}

static void finish(child_process *child, const plot_target *target)
{
    child_run *run = child->run;
    if (run->input.length == 0)
        close_end(&child->ends[STDIN_FILENO].fd);
    run->is_cancelled = !exchange(child, target);
    close_end(&child->ends[STDIN_FILENO].fd);
    if (run->is_cancelled)
        kill(child->id, SIGKILL);
    run->has_status = TEMP_FAILURE_RETRY(waitpid(child->id, &run->status, 0)) == child->id;
}

int child_execute(child_run *run, char *const *arguments, const plot_target *target)
{
    child_process child = {run, .ends = {{-1}, {-1}, {-1}}};
    int error = run->input.failed ? ENOMEM : start(&child, arguments);
    if (!error)
        finish(&child, target);
    for (int i = 0; i < STREAMS; i++)
        close_end(&child.ends[i].fd);
    return error;
}
