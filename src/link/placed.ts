/** Something whose value the target chooses. */
export interface Placed {
  value: number;
}
