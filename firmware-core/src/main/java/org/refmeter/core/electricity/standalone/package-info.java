/** The standalone controller: a meter's auxiliary controllers, with no meter around them. */
@Internal
package org.refmeter.core.electricity.standalone;

import org.refmeter.core.Internal;
