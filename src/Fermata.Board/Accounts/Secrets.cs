using System.Security.Cryptography;

namespace Fermata.Board.Accounts;

/// <summary>The random secrets of keys and sign-ins. They are too long to be found from a hash, so a fast one will do.</summary>
internal static class Secrets
{
    private const int HexDigits = 48;

    public static string New() => RandomNumberGenerator.GetHexString(HexDigits, lowercase: true);

    public static string Hash(string secret) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static string Derive(string secret, ReadOnlySpan<byte> purpose) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), purpose));

    /// <summary>Hashes have one length, so the time taken tells nothing of the secret's either.</summary>
    public static bool AreSame(string? given, string? secret) => given is not null && secret is not null
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given)), SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
