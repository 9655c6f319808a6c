/** The live page of docs/bench.md. Its routes are for that page alone. */
@Internal
package org.refmeter.tools.bench;

import org.refmeter.core.Internal;
