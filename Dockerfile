# Not the slim image: it has the compiler that better-sqlite3 needs where it finds no prebuilt binary.
FROM node:24-bookworm AS build
WORKDIR /app
ENV OCLIF_SKIP_NEW_VERSION_CHECK=true
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts && npm rebuild better-sqlite3
COPY . ./
RUN npm run build && npx oclif manifest && npm prune --omit=dev --ignore-scripts \
 && cd node_modules/better-sqlite3 && rm -rf deps src build/Release/obj.target build/Release/obj

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
COPY --from=build /app/bin/run.js /app/bin/health.js /app/bin/stack-traces.js bin/
COPY --from=build /app/package.json /app/oclif.manifest.json /app/openapi.yaml ./
# Group 0 is the one that `docker run --user 1234` and OpenShift give a user whom the image does not know.
RUN ln -s /app/bin/run.js /usr/local/bin/irdb && install -d -o 1000 -g 0 -m 770 /data

ENV NODE_ENV=production DATA_DIR=/data BIND_ADDRESS=0.0.0.0
# The image's user `node`, by number, so that an orchestrator can tell that it is not root.
USER 1000:1000
WORKDIR /data
VOLUME /data
EXPOSE 8080 8081
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m CMD ["node", "/app/bin/health.js"]
ENTRYPOINT ["irdb"]
CMD ["serve"]
