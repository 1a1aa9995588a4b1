// A running sum across a work group of 256 (Hillis and Steele, 1986). Every invocation must call it, and only once.
shared uvec4 partial_sums[256];

// Returns the sum of the earlier invocations' values.
uvec4 sum_before(uvec4 value, out uvec4 total) {
  uint own = gl_LocalInvocationID.x;
  uvec4 sum = value;
  partial_sums[own] = sum;
  barrier();
  for (uint reach = 1u; reach < 256u; reach *= 2u) {
    if (own >= reach) sum += partial_sums[own - reach];
    barrier();
    partial_sums[own] = sum;
    barrier();
  }
  total = partial_sums[255];
  return sum - value;
}
