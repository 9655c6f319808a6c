/** The calendar, and the meter's clock. Times are UTC, in seconds since 2000. */
@Internal
package org.refmeter.core.time;

import org.refmeter.core.Internal;
