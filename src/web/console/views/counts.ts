export function formatCount(count: number): string {
  return `${count}`.replace(/\B(?=(\d{3})+$)/g, ",");
}

export function countOfTickets(count: number): string {
  return `${formatCount(count)} ${count === 1 ? "ticket" : "tickets"}`;
}
