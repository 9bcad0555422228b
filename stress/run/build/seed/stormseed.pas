{ Loaded before a generator, so that STORM_SEED decides its randomness. }
unit stormseed;

interface

procedure Randomize;

implementation

uses Dos;

var
  Seed: LongInt;
  Fault: Word;

procedure Randomize;
begin
  if Fault = 0 then RandSeed := Seed else System.Randomize;
end;

initialization
  Val(GetEnv('STORM_SEED'), Seed, Fault);
  if Fault = 0 then RandSeed := Seed;
end.
