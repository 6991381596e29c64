/**
 * The contract between the store and {@code Table}: what a container needs beyond the SPI to read
 * its rows' fields, and to hear of their setters. It is no API, and changes with both modules.
 */
package ptypes.api.rows;
