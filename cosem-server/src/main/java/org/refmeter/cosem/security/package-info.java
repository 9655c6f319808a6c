/** The keys, counters, ciphering and authentication of ordinary DLMS: security suites 0 and 1. */
@Internal
package org.refmeter.cosem.security;

import org.refmeter.core.Internal;
