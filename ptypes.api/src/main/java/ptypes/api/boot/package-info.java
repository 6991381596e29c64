/** How the exported package reaches the engine, which depends on it. */
package ptypes.api.boot;
