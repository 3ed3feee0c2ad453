/* Makes the good images, and tells what only the headers know. Java does the decoding. */
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <jpeglib.h>
#include <png.h>

enum { SIDE = 16 };

int jpeg_version(void) { return JPEG_LIB_VERSION; }
long jpeg_decoder_size(void) { return sizeof(struct jpeg_decompress_struct); }
long jpeg_errors_size(void) { return sizeof(struct jpeg_error_mgr); }
int jpeg_is_small(j_decompress_ptr d) { return d->image_width <= SIDE && d->image_height <= SIDE; }
int jpeg_rows_left(j_decompress_ptr d) { return d->output_height - d->output_scanline; }

/* Both are grey squares of one shade. */
long make_jpeg(unsigned char *out, unsigned long room, int shade) {
  struct jpeg_compress_struct c;
  struct jpeg_error_mgr errors;
  unsigned char row[SIDE], *rows = row;
  memset(row, shade, SIDE);
  c.err = jpeg_std_error(&errors);
  jpeg_create_compress(&c);
  jpeg_mem_dest(&c, &out, &room);
  c.image_width = c.image_height = SIDE;
  c.input_components = 1;
  c.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&c);
  jpeg_start_compress(&c, TRUE);
  for (int y = 0; y < SIDE; y++) jpeg_write_scanlines(&c, &rows, 1);
  jpeg_finish_compress(&c);
  jpeg_destroy_compress(&c);
  return room;
}

long make_png(unsigned char *out, png_alloc_size_t room, int shade) {
  unsigned char pixels[SIDE * SIDE];
  png_image image = {.version = PNG_IMAGE_VERSION, .width = SIDE, .height = SIDE};
  memset(pixels, shade, sizeof pixels);
  return png_image_write_to_memory(&image, out, &room, 0, pixels, 0, 0) ? room : 0;
}
