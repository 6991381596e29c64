/** Finds the services that a store is put together from. */
package ptypes.api.provider;
