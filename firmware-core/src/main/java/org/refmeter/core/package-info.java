/** The annotations by which the build checks the firmware rules. None is kept at run time. */
@Internal
package org.refmeter.core;
