export const edition: string = "first";
