/* On a signal, the command ends the programs that it started and clears away its unfinished outputs. */
#ifndef FASST_TOOLS_INTERRUPT_H
#define FASST_TOOLS_INTERRUPT_H

/* Call this first in main. In the process that clears up after a signal, it does not return. */
void cli_catch_interrupts(int argc, char **argv);

/* Besides the scratch folders, remove what is being staged for the file or folder `path`. */
void cli_remove_on_interrupt(const char *path);

#endif
