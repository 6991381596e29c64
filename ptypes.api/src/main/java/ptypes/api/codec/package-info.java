/** How each kind of value lies in a slot. */
package ptypes.api.codec;
