/** The firmware's entry point, and what every board shares. */
@Internal
package org.refmeter.board;

import org.refmeter.core.Internal;
