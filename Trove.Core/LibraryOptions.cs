using Trove.Core.Media;

namespace Trove.Core;

/// <summary>How to open a data folder.</summary>
/// <param name="DataFolder">It is made, with an empty database, if it does not exist.</param>
public sealed record LibraryOptions(string DataFolder)
{
    /// <summary>Refuses every write, whoever asks. The folder must hold a database already, and may be on a read-only mount.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>Where scheduled backups go. By default, <c>backups</c> in the data folder.</summary>
    public string? BackupFolder { get; init; }

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    internal PictureFetcher Fetcher { get; init; } = new();
}
