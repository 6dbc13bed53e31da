namespace Fermata.Formats.Files;

/// <summary>
/// Tells apart the causes for which a file cannot be written. On macOS and Linux, an exception's result is the system's errno.
/// </summary>
internal static class FileFaults
{
    // A sharing or lock violation; EWOULDBLOCK.
    public static bool IsInUse(Exception error) => Has(error, windows: [32, 33], mac: [35], linux: [11]);

    // ERROR_HANDLE_DISK_FULL, ERROR_DISK_FULL or ERROR_DISK_QUOTA_EXCEEDED; ENOSPC or EDQUOT.
    public static bool IsDiskFull(Exception error) => Has(error, windows: [39, 112, 1295], mac: [28, 69], linux: [28, 122]);

    // ERROR_WRITE_PROTECT; EROFS.
    public static bool IsDiskReadOnly(Exception error) => Has(error, windows: [19], mac: [30], linux: [30]);

    private static bool Has(Exception error, int[] windows, int[] mac, int[] linux)
    {
        if (error is not IOException)
        {
            return false;
        }

        if (OperatingSystem.IsWindows())
        {
            return windows.Contains(error.HResult & 0xFFFF);
        }

        return (OperatingSystem.IsMacOS() ? mac : linux).Contains(error.HResult);
    }
}
