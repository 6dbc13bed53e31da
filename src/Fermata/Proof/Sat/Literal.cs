namespace Fermata.Proof.Sat;

/// <summary>A literal is twice its variable's number, plus one if it is negated. Variable 0 is always true.</summary>
internal static class Literal
{
    public const int True = 0;
    public const int False = 1;

    public static int Not(int literal) => literal ^ 1;

    public static int Variable(int literal) => literal >> 1;
}
