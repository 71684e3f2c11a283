/* Whether an output changes can be told a cycle ahead, from the control alone: it can change only if a
 * register that it selects is written. This makes a proof about stable beats as small as one about the
 * handshake. */
#ifndef FASST_RTL_HOOKS_FORMAL_DATA_ABSTRACTION_H
#define FASST_RTL_HOOKS_FORMAL_DATA_ABSTRACTION_H

#include "gates.h"

/* Returns a signal that can be high whenever `bad` can in the next cycle. Whatever in_data or a rotator
 * reaches becomes a free input, so a trace of the graph is no longer one of the design. */
fasst_literal fasst_abstract_data(fasst_gates *gates, fasst_literal bad);

#endif
