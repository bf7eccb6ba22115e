using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Trove.Tests.Support.Hosting;

/// <summary>A real nginx on loopback, in front of a host.</summary>
internal sealed class Nginx : IDisposable
{
    private static readonly string Program = $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
        .Split(Path.PathSeparator).Select(folder => Path.Combine(folder, "nginx")).FirstOrDefault(File.Exists);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("trove-nginx-");
    private Process process;

    public Uri Address { get; private set; }

    /// <param name="host">What is proxied, in place of 127.0.0.1:5080.</param>
    /// <param name="locations">The contents of the server block.</param>
    public static async Task<Nginx> StartAsync(TestHost host, string locations)
    {
        Assert.SkipWhen(Program is null, "nginx is not installed.");

        // nginx cannot be asked for any free port, so one is found and given up first.
        var (nginx, probe) = (new Nginx(), new TcpListener(IPAddress.Loopback, 0));
        probe.Start();
        var (listen, prefix) = ((IPEndPoint)probe.LocalEndpoint, nginx.folder.FullName);
        probe.Dispose();
        await File.WriteAllTextAsync(Path.Combine(prefix, "nginx.conf"), $$"""
            daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
            http {
                access_log off;
                client_body_temp_path body; proxy_temp_path proxy; fastcgi_temp_path fastcgi; uwsgi_temp_path uwsgi; scgi_temp_path scgi;
                server { listen {{listen}}; {{locations.Replace("127.0.0.1:5080", host.Address.Authority)}} }
            }
            """);
        nginx.process = Process.Start(new ProcessStartInfo(Program, ["-p", prefix, "-c", "nginx.conf"]) { RedirectStandardError = true });
        nginx.Address = new Uri($"http://{listen}{host.Address.AbsolutePath}");
        var errors = nginx.process.StandardError.ReadToEndAsync();

        // It writes this file once it is listening.
        while (!File.Exists(Path.Combine(prefix, "nginx.pid")))
        {
            Assert.False(nginx.process.HasExited, nginx.process.HasExited ? await errors : null);
            await Task.Delay(20);
        }

        return nginx;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Delete(recursive: true);
    }
}
