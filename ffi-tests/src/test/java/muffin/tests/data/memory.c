struct point { int x, y; };
struct body { const char *name; struct point at; unsigned level : 3; short marks[3]; };

int describe(const struct body *b) { return b->name[0] + b->at.y + b->level + b->marks[2]; }
struct point *corners(void) { static struct point points[] = {{1, 2}, {3, 4}}; return points; }
struct body *static_body(void) { static struct body body = {"static", {5, 6}, 7, {1, 2, 3}}; return &body; }
int cell(int (*grid)[10][20], int i, int j, int k) { return grid[i][j][k]; }
int twice_removed(int **p) { return **p; }
