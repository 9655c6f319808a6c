/** An installer's hand-held terminal (GBCS 10.5). */
@Internal
package org.refmeter.bench.terminal;

import org.refmeter.core.Internal;
