// The adapter's answer to `mmixls/registers`. RegisterStack.java and MixRegisters.java explain the fields.

export interface Cell {
  register: string;
  names: string;
  value: string;
  pointer?: string;
  spilledTo?: string;
  inCaller?: string;
  change?: string;
  next?: string;
}

export interface Frame {
  level: number;
  routine: string;
  line?: number;
  isNew: boolean;
  hole?: Cell;
  locals: Cell[];
  saved: { summary: string; locals: Cell[] }[];
  notes: string[];
}

export interface RegisterStack {
  machine: "mmix";
  specials: Cell[];
  globals: Cell[];
  marginal: string;
  spilling: string;
  last?: string;
  next?: string;
  frameCount: number;
  frames: Frame[];
}

export interface MixRegister {
  name: string;
  sign: string;
  bytes: number[];
  value: string;
  pointer?: string;
  was?: string;
}

export interface RegistersAnswer {
  /** The level of the frame that is chosen in the Call Stack view. */
  focus: number;
  pageSize: number;
  picture: RegisterStack | { machine: "mix"; registers: MixRegister[] };
}
