export declare class DateTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  isoformat(): string;
  strftime(format: string): string;
  timestamp(): number;
  toDate(): Date;
}
