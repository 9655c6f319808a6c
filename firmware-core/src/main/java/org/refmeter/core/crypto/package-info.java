/** The cryptographic ports, on Bouncy Castle's lightweight API. */
@Internal
package org.refmeter.core.crypto;

import org.refmeter.core.Internal;
