/* Clocks, in seconds from an arbitrary start. */
#ifndef VGDL_SUPPORT_CLOCK_H
#define VGDL_SUPPORT_CLOCK_H

/* Never runs backwards, and is some ten times cheaper to read than the CPU clocks. */
double vgdl_wall_seconds(void);
double vgdl_thread_cpu_seconds(void);
double vgdl_process_cpu_seconds(void);

#endif
