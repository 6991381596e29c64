/** The HTTP server: who may ask, and which answer or file each address gives. */
package ptypes.cli.browse.web;
