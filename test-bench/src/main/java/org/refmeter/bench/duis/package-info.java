/** Turns a DUIS service request into the values of its use case. See docs/duis.md. */
@Internal
package org.refmeter.bench.duis;

import org.refmeter.core.Internal;
